/** The service over HTTP: the REST routes, signing in, and what guards every request. */
@NullMarked
package gridstep.api;

import org.jspecify.annotations.NullMarked;
