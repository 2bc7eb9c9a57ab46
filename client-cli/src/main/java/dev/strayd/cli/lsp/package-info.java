/** The language server: holds the editor's open documents, and has the daemon inspect them. */
@NullMarked
package dev.strayd.cli.lsp;

import org.jspecify.annotations.NullMarked;
