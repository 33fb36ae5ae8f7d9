package dev.seldom.parts;

/** The state of a part that keeps nothing. */
record NoState() {}
