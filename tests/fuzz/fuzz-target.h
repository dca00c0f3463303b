/* What libFuzzer calls in each target. */

#pragma once

#include <glib.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

/* GLib would end in a trap, on which libFuzzer does not keep the input. */
static inline void
abort_with_message (const char *domain, GLogLevelFlags level, const char *message, gpointer unused)
{
  if ((level & (G_LOG_LEVEL_DEBUG | G_LOG_LEVEL_INFO)) != 0)
    return;
  fprintf (stderr, "%s\n", message);
  abort ();
}

static inline void
make_warnings_fatal (void)
{
  g_log_set_default_handler (abort_with_message, NULL);
}

/* A refusal must be text that can be shown. */
static inline void
check_refusal (const GError *error)
{
  g_assert_nonnull (error);
  g_assert_cmpstr (error->message, !=, "");
  g_assert_true (g_utf8_validate (error->message, -1, NULL));
}
