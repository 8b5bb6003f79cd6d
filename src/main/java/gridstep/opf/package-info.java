/** The best dispatch that keeps given topologies inside given limits. */
@NullMarked
package gridstep.opf;

import org.jspecify.annotations.NullMarked;
