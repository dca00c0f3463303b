/* Edits of every sort, drawn at random. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* Makes one, unless none that it tries suits, and adds a line on it to @log. */
void edit_at_random (GRand *random, FitDocument *document, GString *log);
void assert_every_edit_was_made (const GString *log);

GPtrArray *list_one (FitTerminal *terminal);

G_END_DECLS
