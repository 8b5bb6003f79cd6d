/** PSS/E's RAW and RAWX files, of every version, brought into the one form that PowSyBl reads. */
@NullMarked
package gridstep.format.psse;

import org.jspecify.annotations.NullMarked;
