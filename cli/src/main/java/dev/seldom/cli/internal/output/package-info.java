/** How the command line writes text, JSON and exit statuses. */
@NullMarked
package dev.seldom.cli.internal.output;

import org.jspecify.annotations.NullMarked;
