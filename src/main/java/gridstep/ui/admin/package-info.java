/** The administrator's pages: users, groups, the catalogue and the audit log. */
@NullMarked
package gridstep.ui.admin;

import org.jspecify.annotations.NullMarked;
