/** Takes a question from the checks on the settings to the result. */
@NullMarked
package dev.seldom.internal.engine;

import org.jspecify.annotations.NullMarked;
