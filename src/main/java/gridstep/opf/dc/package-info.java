/** The DC dispatch in PTDF form, on the dual simplex method. */
@NullMarked
package gridstep.opf.dc;

import org.jspecify.annotations.NullMarked;
