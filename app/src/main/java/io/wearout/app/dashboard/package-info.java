/** The dashboard: the topics folded into a bounded picture of the lab, and the pages, JSON API and metrics that show it. */
@NullMarked
package io.wearout.app.dashboard;

import org.jspecify.annotations.NullMarked;
