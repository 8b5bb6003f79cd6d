/** The DC power flow, and its PTDFs. */
@NullMarked
package gridstep.flow.dc;

import org.jspecify.annotations.NullMarked;
