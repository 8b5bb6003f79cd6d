/** Who the users are, how they prove it, and what they have done. */
@NullMarked
package gridstep.account;

import org.jspecify.annotations.NullMarked;
