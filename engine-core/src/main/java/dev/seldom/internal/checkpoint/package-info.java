/** Saves runs and resumes them. The file's format is set out in {@code docs/long-runs.md}. */
@NullMarked
package dev.seldom.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
