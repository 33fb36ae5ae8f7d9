/** What can be read off a target's expression: its alternatives, its distance, what affects it. */
@NullMarked
package dev.seldom.toolkit.internal.target;

import org.jspecify.annotations.NullMarked;
