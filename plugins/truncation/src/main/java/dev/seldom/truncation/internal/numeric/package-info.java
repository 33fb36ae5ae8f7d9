/** The method {@code numeric}, which builds and checks by turns until the limits meet. */
@NullMarked
package dev.seldom.truncation.internal.numeric;

import org.jspecify.annotations.NullMarked;
