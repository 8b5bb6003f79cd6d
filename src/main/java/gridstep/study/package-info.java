/** Walks a case through its series as a chain of requests, and gives the paper's statistics of their answers. */
@NullMarked
package gridstep.study;

import org.jspecify.annotations.NullMarked;
