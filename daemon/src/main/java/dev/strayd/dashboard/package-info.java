/** Who may use the dashboard. Its pages are this package's resources. */
@NullMarked
package dev.strayd.dashboard;

import org.jspecify.annotations.NullMarked;
