/** Runs a main run with its retrials, and records what learning needs of them. */
@NullMarked
package dev.seldom.internal.windows.tree;

import org.jspecify.annotations.NullMarked;
