/** The formats that control rooms exchange: how each is recognised, kept within limits and handed to PowSyBl. */
@NullMarked
package gridstep.format.exchange;

import org.jspecify.annotations.NullMarked;
