/** A plugin as anyone could write it: adaptive multilevel splitting, on the public API alone. */
@NullMarked
package com.example.ams;

import org.jspecify.annotations.NullMarked;
