/** Control variates for an ordinary mean. */
@NullMarked
package com.example.controls;

import org.jspecify.annotations.NullMarked;
