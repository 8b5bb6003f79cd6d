/** The web pages' frame: the document, the navigation, and who may enter. */
@NullMarked
package gridstep.ui;

import org.jspecify.annotations.NullMarked;
