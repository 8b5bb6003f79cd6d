/** From PowSyBl's network model, IIDM, to a grid and back. */
@NullMarked
package gridstep.format.iidm;

import org.jspecify.annotations.NullMarked;
