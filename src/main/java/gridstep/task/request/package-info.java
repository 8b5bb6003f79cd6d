/** Resolves a request against its case, and makes the engine's three choices: equations, objective and topology rule. */
@NullMarked
package gridstep.task.request;

import org.jspecify.annotations.NullMarked;
