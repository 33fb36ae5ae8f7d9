/** The run loop: one method at work on one question, from its plan to its outcome. */
@NullMarked
package dev.seldom.internal.run;

import org.jspecify.annotations.NullMarked;
