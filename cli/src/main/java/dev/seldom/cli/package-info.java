/** The command line. Its commands, flags and JSON are public; its classes are not. */
@NullMarked
package dev.seldom.cli;

import org.jspecify.annotations.NullMarked;
