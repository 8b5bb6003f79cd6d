/** The AC optimal power flow in polar form, for one topology or for several under one dispatch. */
@NullMarked
package gridstep.opf.ac;

import org.jspecify.annotations.NullMarked;
