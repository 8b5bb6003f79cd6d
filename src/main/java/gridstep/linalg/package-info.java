/** Sparse patterns, orderings and factorisations. */
@NullMarked
package gridstep.linalg;

import org.jspecify.annotations.NullMarked;
