/** The language server: it keeps the editor's buffers, asks the daemon about them, and says the answer in the protocol's terms. */
@NullMarked
package dev.strayd.cli.lsp;

import org.jspecify.annotations.NullMarked;
