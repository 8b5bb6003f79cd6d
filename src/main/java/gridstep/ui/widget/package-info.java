/** What every page is built from: blocks of text, tables, the network drawing and charts. */
@NullMarked
package gridstep.ui.widget;

import org.jspecify.annotations.NullMarked;
