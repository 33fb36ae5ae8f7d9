/** Writes results as CSV, and as one HTML page that needs no other file and runs no script. */
@NullMarked
package dev.seldom.report.internal;

import org.jspecify.annotations.NullMarked;
