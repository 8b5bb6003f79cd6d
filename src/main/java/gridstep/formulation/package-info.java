/** Each network model's variables and constraints, written once for topology optimisation, transitions and both together. */
@NullMarked
package gridstep.formulation;

import org.jspecify.annotations.NullMarked;
