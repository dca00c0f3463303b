/* Looks messages up in one of our own compiled gettext catalogues (.mo). */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Both give NULL for a message that is not there. @context may be NULL. */
const char *fit_message_catalogue_find (GBytes *catalogue, const char *context, const char *text);
const char *fit_message_catalogue_find_plural (GBytes *catalogue, const char *one, gulong count);

G_END_DECLS
