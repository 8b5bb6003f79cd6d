/** What every service stands on: the settings, the database, paging and refusals. */
@NullMarked
package gridstep.storage;

import org.jspecify.annotations.NullMarked;
