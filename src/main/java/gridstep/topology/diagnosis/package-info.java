/** Says why no topology fits. */
@NullMarked
package gridstep.topology.diagnosis;

import org.jspecify.annotations.NullMarked;
