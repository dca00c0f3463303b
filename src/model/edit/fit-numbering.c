#include "model/edit/fit-numbering.h"

#include "base/fit-error.h"
#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "ifc/fit-fillers.h"
#include "ifc/fit-placement.h"
#include "model/document/fit-terminal-order.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-fact.h"
#include "schema/fit-labels.h"
#include "schema/fit-value-notation.h"

/* Terminals whose places differ by about this much, in metres, are in one row. */
#define ROW_DEPTH 0.1

static const char *const field_names[FIT_N_NUMBER_FIELDS] = { FIT_FACT_ASSET_IDENTIFIER,
                                                              FIT_FACT_TAG_NUMBER,
                                                              FIT_ATTRIBUTE_TAG };

gboolean
fit_numbering_find_field (const char *name, FitNumberField *field, GError **error)
{
  g_autofree char *shown = fit_text_excerpt (name);

  for (*field = 0; *field < FIT_N_NUMBER_FIELDS; ++*field)
    if (g_ascii_strcasecmp (name, field_names[*field]) == 0)
      return TRUE;
  return fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not a value for %s. Use one of %s."),
                   shown, "--into", "AssetIdentifier|TagNumber|Tag");
}

/* It belongs to @form, and may be NULL. */
static const FitField *
read_field (FitDocument *document, FitTerminal *terminal, FitNumberField which, FitForm **form)
{
  const char *name = field_names[which];
  const char *key = which == FIT_NUMBER_TAG ? name : fit_fact_get_key (name);

  *form = fit_form_new_for_key (document, terminal, key);
  return fit_form_find (*form, key);
}

typedef struct
{
  FitTerminal *terminal;
  double row, x;
} Spot;

static int
compare_spots (gconstpointer first, gconstpointer second)
{
  const Spot *a = first;
  const Spot *b = second;
  int order = (a->row < b->row) - (a->row > b->row);

  return order != 0 ? order : (a->x > b->x) - (a->x < b->x);
}

static const char *
get_no_title (FitTerminal *terminal, gpointer unused)
{
  return "";
}

/* Each sort is stable, so the last decides first. A plan is read in rows, from the top left. */
static void
sort (FitDocument *document, GPtrArray *terminals)
{
  g_autoptr (GArray) spots = g_array_sized_new (FALSE, FALSE, sizeof (Spot), terminals->len);

  fit_terminal_order_sort (terminals);
  for (guint i = 0; i < terminals->len; i++)
    {
      Spot spot = { terminals->pdata[i], -G_MAXDOUBLE };
      FitTransform placement;

      if (fit_placement_read (fit_document_get_records (document), spot.terminal->record,
                              &placement))
        spot = (Spot){ spot.terminal, round (placement.origin.y / ROW_DEPTH), placement.origin.x };
      g_array_append_val (spots, spot);
    }
  g_array_sort (spots, compare_spots);
  for (guint i = 0; i < terminals->len; i++)
    terminals->pdata[i] = g_array_index (spots, Spot, i).terminal;
  fit_terminal_order_sort_with_keys (terminals, get_no_title, NULL);
}

static char *
dup_unless_blank (const char *text)
{
  g_autofree char *trimmed = fit_text_trim (text != NULL ? text : "");

  return *trimmed != '\0' ? g_steal_pointer (&trimmed) : NULL;
}

static char *
dup_kind (FitDocument *document, FitTerminal *terminal)
{
  const char *kind = fit_terminal_get_kind (terminal);
  g_autoptr (FitForm) form = NULL;
  const FitField *name;

  if (g_strcmp0 (kind, FIT_KIND_USER_DEFINED) != 0)
    return kind != NULL ? g_strdup (fit_label_kind_title (kind, FALSE)) : NULL;
  form = fit_form_new_for_key (document, terminal, FIT_ATTRIBUTE_ELEMENT_TYPE);
  name = fit_form_find (form, FIT_ATTRIBUTE_ELEMENT_TYPE);
  return name != NULL ? dup_unless_blank (fit_value_get_text (name->value)) : NULL;
}

static FitNumbered *
numbered_new (FitDocument *document, FitTerminal *terminal)
{
  FitNumbered *self = g_new (FitNumbered, 1);
  const FitTerminal *type = fit_terminal_get_any_type (terminal);

  *self = (FitNumbered){
    g_strdup (terminal->key),
    g_strdup (fit_terminal_get_title (terminal)),
    fit_terminal_dup_location (terminal),
    {
        [FIT_PLACEHOLDER_STOREY] = dup_unless_blank (fit_place_get_name (terminal->storey)),
        [FIT_PLACEHOLDER_ROOM] =
            dup_unless_blank (fit_place_get_name (fit_terminal_get_room (terminal))),
        [FIT_PLACEHOLDER_TYPE] = dup_unless_blank (type != NULL ? type->name : NULL),
        [FIT_PLACEHOLDER_KIND] = dup_kind (document, terminal),
        [FIT_PLACEHOLDER_SYSTEM] =
            dup_unless_blank (*fit_document_get_systems (document, terminal)),
    },
  };
  return self;
}

static void
numbered_free (gpointer data)
{
  FitNumbered *self = data;

  for (guint i = 0; i < FIT_N_PLACEHOLDERS; i++)
    g_free (self->texts[i]);
  for (guint i = 0; i < FIT_N_NUMBER_FIELDS; i++)
    g_free (self->present[i]);
  g_free (self->number);
  g_free (self->location);
  g_free (self->title);
  g_free (self->key);
  g_free (self);
}

/* An identifier may be stored as a number. */
static char *
dup_value (const FitField *field)
{
  g_autofree char *text = field != NULL && fit_field_is_filled (field)
                              ? fit_value_format (&field->spec, field->value, &(FitNotation){ 0 })
                              : NULL;

  return text != NULL && !fit_fillers_include_text (text, field->name) ? dup_unless_blank (text)
                                                                       : NULL;
}

/* @numbered is NULL for a terminal outside the selection. */
static void
read_values (FitNumbering *self, FitDocument *document, FitTerminal *terminal,
             FitNumbered *numbered)
{
  for (FitNumberField i = 0; i < FIT_N_NUMBER_FIELDS; i++)
    {
      g_autoptr (FitForm) form = NULL;
      const FitField *field = read_field (document, terminal, i, &form);
      g_autofree char *text = dup_value (field);

      if (field != NULL && self->labels[i] == NULL)
        self->labels[i] = g_strdup (fit_field_get_label (field, NULL));
      if (text != NULL && numbered == NULL)
        g_hash_table_add (self->borne[i], fit_text_fold (text));
      else if (text != NULL && field->origin == FIT_ORIGIN_OWN)
        numbered->present[i] = g_steal_pointer (&text);
    }
}

FitNumbering *
fit_numbering_new (FitDocument *document, const GPtrArray *selection, GCancellable *cancellable,
                   GError **error)
{
  const GPtrArray *all = fit_document_get_terminals (document);
  g_autoptr (GPtrArray) installed = fit_terminal_order_list_installed (selection);
  g_autoptr (GHashTable) by_terminal = g_hash_table_new (NULL, NULL);
  g_autoptr (FitNumbering) self = g_new0 (FitNumbering, 1);

  self->terminals = g_ptr_array_new_with_free_func (numbered_free);
  for (guint i = 0; i < FIT_N_NUMBER_FIELDS; i++)
    self->borne[i] = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  if (installed->len == 0)
    {
      fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("None of these terminals is installed."));
      return NULL;
    }
  sort (document, installed);
  for (guint i = 0; i < installed->len; i++)
    {
      g_ptr_array_add (self->terminals, numbered_new (document, installed->pdata[i]));
      g_hash_table_insert (by_terminal, installed->pdata[i], self->terminals->pdata[i]);
    }
  for (guint i = 0; i < all->len; i++)
    {
      FitTerminal *terminal = all->pdata[i];

      if (!fit_progress_report (cancellable, i, all->len, error))
        return NULL;
      if (terminal->role != FIT_ROLE_TYPE)
        read_values (self, document, terminal, g_hash_table_lookup (by_terminal, terminal));
    }
  for (guint i = 0; i < FIT_N_NUMBER_FIELDS; i++)
    if (self->labels[i] == NULL)
      self->labels[i] = g_strdup (field_names[i]);
  return g_steal_pointer (&self);
}

void
fit_numbering_free (FitNumbering *self)
{
  for (guint i = 0; i < FIT_N_NUMBER_FIELDS; i++)
    {
      g_hash_table_unref (self->borne[i]);
      g_free (self->labels[i]);
    }
  g_ptr_array_unref (self->terminals);
  g_free (self);
}

typedef struct
{
  const FitNumberPattern *pattern;
  GHashTable *borne;
  GHashTable *given;  /* folded: by this plan, and kept by it */
  GHashTable *counts; /* from the rest of the text to how far its counter has run */
  GString *before, *after;
} Counting;

static gboolean
claim (Counting *counting, const char *number)
{
  g_autofree char *folded = fit_text_fold (number);

  return !g_hash_table_contains (counting->borne, folded) &&
         g_hash_table_add (counting->given, g_steal_pointer (&folded));
}

static gboolean
give_number (Counting *counting, FitNumbered *numbered, GError **error)
{
  const FitNumberPattern *pattern = counting->pattern;
  char *rest;
  guint count;

  if (!fit_number_pattern_expand (pattern, numbered->texts, numbered->title, counting->before,
                                  counting->after, error))
    return FALSE;
  if (pattern->width == 0)
    {
      g_autofree char *shown = fit_text_excerpt (counting->before->str);

      numbered->number = g_strdup (counting->before->str);
      return claim (counting, numbered->number) ||
             fit_fail (error, FIT_ERROR_INVALID,
                       _ ("Several terminals would have “%s”. Add a counter, such as %s."), shown,
                       FIT_PATTERN_COUNTER);
    }

  rest = g_strconcat (counting->before->str, "{}", counting->after->str, NULL);
  count = GPOINTER_TO_UINT (g_hash_table_lookup (counting->counts, rest));
  do
    {
      g_free (numbered->number);
      numbered->number = g_strdup_printf ("%s%0*u%s", counting->before->str, (int) pattern->width,
                                          pattern->start + count++, counting->after->str);
    }
  while (!claim (counting, numbered->number));
  g_hash_table_insert (counting->counts, rest, GUINT_TO_POINTER (count));
  return TRUE;
}

static void
forget_plan (FitNumbering *self)
{
  self->n_changed = self->n_replaced = 0;
  for (guint i = 0; i < self->terminals->len; i++)
    g_clear_pointer (&((FitNumbered *) self->terminals->pdata[i])->number, g_free);
}

gboolean
fit_numbering_plan (FitNumbering *self, const char *text, FitNumberField field, gboolean keeps,
                    GError **error)
{
  g_autoptr (FitNumberPattern) pattern = fit_number_pattern_parse (text, error);
  g_autoptr (GHashTable) given = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) counts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GString) before = g_string_new (NULL);
  g_autoptr (GString) after = g_string_new (NULL);
  Counting counting = { pattern, self->borne[field], given, counts, before, after };
  FitNumbered **terminals = (FitNumbered **) self->terminals->pdata;

  forget_plan (self);
  self->field = field;
  if (pattern == NULL)
    return FALSE;
  for (guint i = 0; keeps && i < self->terminals->len; i++)
    if (terminals[i]->present[field] != NULL)
      claim (&counting, terminals[i]->present[field]);

  for (guint i = 0; i < self->terminals->len; i++)
    {
      const char *present = terminals[i]->present[field];

      if (keeps && present != NULL)
        continue;
      if (!give_number (&counting, terminals[i], error))
        {
          forget_plan (self);
          return FALSE;
        }
      if (g_strcmp0 (terminals[i]->number, present) == 0)
        g_clear_pointer (&terminals[i]->number, g_free);
      self->n_changed += terminals[i]->number != NULL;
      self->n_replaced += terminals[i]->number != NULL && present != NULL;
    }
  return TRUE;
}

static gboolean
write_number (const FitNumbering *self, FitDocument *document, const FitNumbered *numbered,
              GError **error)
{
  FitTerminal *terminal = fit_document_lookup (document, numbered->key);
  g_autoptr (FitForm) form = NULL;
  const FitField *field =
      terminal != NULL ? read_field (document, terminal, self->field, &form) : NULL;
  g_autoptr (FitValue) value = fit_value_new_label (numbered->number);
  g_autofree char *shown = NULL;

  if (field != NULL)
    return fit_edit_set (document, terminal, field, value, error);
  shown = fit_text_excerpt (numbered->title);
  return fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” cannot have the field “%s”."), shown,
                   self->labels[self->field]);
}

gboolean
fit_numbering_apply (const FitNumbering *self, FitDocument *document, GCancellable *cancellable,
                     GError **error)
{
  gboolean works = TRUE;

  fit_document_begin (document);
  for (guint i = 0; works && i < self->terminals->len; i++)
    {
      const FitNumbered *numbered = self->terminals->pdata[i];

      works = fit_progress_report (cancellable, i, self->terminals->len, error) &&
              (numbered->number == NULL || write_number (self, document, numbered, error));
    }
  return fit_document_end (document, works, error);
}

char *
fit_numbering_describe_done (const FitNumbering *self)
{
  return g_strdup_printf (
      fit_ngettext ("Numbered %u terminal", "Numbered %u terminals", self->n_changed),
      self->n_changed);
}
