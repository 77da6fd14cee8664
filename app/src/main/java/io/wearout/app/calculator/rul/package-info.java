/** The commands that train and evaluate forecasts of remaining life. */
@NullMarked
package io.wearout.app.calculator.rul;

import org.jspecify.annotations.NullMarked;
