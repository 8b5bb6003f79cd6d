/** The pages on which users sign in and look after their own accounts. */
@NullMarked
package gridstep.ui.account;

import org.jspecify.annotations.NullMarked;
