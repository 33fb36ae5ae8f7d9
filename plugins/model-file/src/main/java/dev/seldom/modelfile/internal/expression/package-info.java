/** The expression language of model files. */
@NullMarked
package dev.seldom.modelfile.internal.expression;

import org.jspecify.annotations.NullMarked;
