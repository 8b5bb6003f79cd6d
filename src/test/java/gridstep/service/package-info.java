/** Tests of the packaged service, run as real processes on both databases, and its load benchmark. */
@NullMarked
package gridstep.service;

import org.jspecify.annotations.NullMarked;
