/* The sets of characters that XML Schema's escapes name. Each is appended as it would stand between
 * the brackets of a GRegex class. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

void fit_xsd_characters_add_range (GString *out, gunichar first, gunichar last);
/* \s, \i, \c, \d, \w, and in capitals their complements. FALSE for another @letter. */
gboolean fit_xsd_characters_add_shorthand (GString *out, gunichar letter);
/* A category ("Lu") or a block ("IsHiragana"). FALSE if there is none of that name. */
gboolean fit_xsd_characters_add_property (GString *out, const char *name, gboolean is_complement);

G_END_DECLS
