/* Guesses the encoding of text that is not Unicode, and knows the names of such encodings. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define FIT_CODE_PAGE_WESTERN "WINDOWS-1252"
#define FIT_CODE_PAGE_JAPANESE "CP932"

/* The likeliest one that extends ASCII. Names are for iconv, and last for ever. */
const char *fit_code_page_guess (const GString *text);
gboolean fit_code_page_looks_japanese (const GString *text);
/* For a name as people spell it. */
const char *fit_code_page_find_name (const char *name);
/* Whether iconv knows it, and it leaves ASCII, and so a file's syntax, as it is. */
gboolean fit_code_page_extends_ascii (const char *name);

G_END_DECLS
