#include "app/form/fit-typed-rows.h"

#include "app/widgets/fit-scroll.h"

gboolean
fit_typed_rows_exist (const GPtrArray *rows)
{
  for (guint i = 0; i < rows->len; i++)
    if (fit_field_row_is_dirty (rows->pdata[i]))
      return TRUE;
  return FALSE;
}

gboolean
fit_typed_rows_commit (const GPtrArray *rows)
{
  FitFieldRow *refused = NULL;

  for (guint i = 0; i < rows->len; i++)
    if (!fit_field_row_commit (rows->pdata[i]) && refused == NULL)
      refused = rows->pdata[i];
  if (refused == NULL)
    return TRUE;
  fit_field_row_focus (refused);
  fit_scroll_into_view (GTK_WIDGET (refused));
  return FALSE;
}

gboolean
fit_typed_rows_drop (const GPtrArray *rows)
{
  gboolean was_dirty = FALSE;

  for (guint i = 0; i < rows->len; i++)
    if (fit_field_row_is_dirty (rows->pdata[i]))
      {
        fit_field_row_restore (rows->pdata[i]);
        was_dirty = TRUE;
      }
  return was_dirty;
}

GVariant *
fit_typed_rows_save (const GPtrArray *rows)
{
  GVariantBuilder drafts;

  g_variant_builder_init (&drafts, G_VARIANT_TYPE_VARDICT);
  for (guint i = 0; i < rows->len; i++)
    if (fit_field_row_is_dirty (rows->pdata[i]))
      g_variant_builder_add (&drafts, "{sv}", fit_field_row_get_field (rows->pdata[i])->key,
                             fit_field_row_get_draft (rows->pdata[i]));
  return g_variant_builder_end (&drafts);
}

void
fit_typed_rows_load (const GPtrArray *rows, GVariant *drafts)
{
  for (guint i = 0; i < rows->len; i++)
    {
      g_autoptr (GVariant) draft =
          g_variant_lookup_value (drafts, fit_field_row_get_field (rows->pdata[i])->key, NULL);

      if (draft != NULL)
        fit_field_row_set_draft (rows->pdata[i], draft);
    }
}
