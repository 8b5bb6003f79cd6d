/** The command line. */
@NullMarked
package gridstep.cli;

import org.jspecify.annotations.NullMarked;
