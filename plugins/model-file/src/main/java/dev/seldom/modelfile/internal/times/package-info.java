/** Files of measured times, as loggers and spreadsheets write them. */
@NullMarked
package dev.seldom.modelfile.internal.times;

import org.jspecify.annotations.NullMarked;
