/**
 * A plugin as anyone could write it: adaptive multilevel splitting, on the public API and toolkit
 * alone.
 */
@NullMarked
package com.example.ams;

import org.jspecify.annotations.NullMarked;
