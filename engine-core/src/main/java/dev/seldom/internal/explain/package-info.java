/** Tells how a question's target comes about: by which ways, and along a typical path. */
@NullMarked
package dev.seldom.internal.explain;

import org.jspecify.annotations.NullMarked;
