/** A result on screen: its verdict, and its steps beside the drawing. */
@NullMarked
package gridstep.ui.plan;

import org.jspecify.annotations.NullMarked;
