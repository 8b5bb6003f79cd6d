/** The AC and LPAC power flows by Newton-Raphson, with and without reactive limits. */
@NullMarked
package gridstep.flow.ac;

import org.jspecify.annotations.NullMarked;
