/** The dashboard's browser sessions. The dashboard's pages are this package's resources. */
@NullMarked
package dev.strayd.dashboard;

import org.jspecify.annotations.NullMarked;
