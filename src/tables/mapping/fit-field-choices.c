#include "tables/mapping/fit-field-choices.h"

#include <string.h>

#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "ifc/fit-aliases.h"
#include "model/form/fit-fact.h"
#include "schema/fit-labels.h"
#include "schema/fit-period.h"
#include "tables/import/fit-headings.h"
#include "tables/mapping/fit-heading-words.h"

struct FitFieldChoices
{
  FitFieldNames *field_names;
  GPtrArray *choices;
  GHashTable *by_name;
  GHashTable *by_word; /* a fit_text_key(), or a name or concept → choices, the likeliest first */
};

static const char *const periods[] = { NC_ ("unit of a column", "years"),
                                       NC_ ("unit of a column", "months"),
                                       NC_ ("unit of a column", "days") };

static void
choice_free (gpointer data)
{
  FitFieldChoice *choice = data;

  g_free (choice->label);
  g_free (choice->name);
  g_free (choice);
}

static const FitFieldChoice *
add_choice (FitFieldChoices *self, const char *name, const char *label, const char *set_name,
            const FitField *field)
{
  FitFieldChoice *choice = g_hash_table_lookup (self->by_name, name);
  const char *set_label = set_name != NULL ? fit_label_set (set_name, NULL) : NULL;
  g_autofree char *both = fit_facts_join (label, set_label != NULL ? set_label : set_name, NULL);

  if (choice != NULL)
    return choice;
  choice = g_new (FitFieldChoice, 1);
  *choice = (FitFieldChoice){ g_strdup (name), fit_text_excerpt (both), field };
  g_ptr_array_add (self->choices, choice);
  g_hash_table_insert (self->by_name, choice->name, choice);
  return choice;
}

/* @text may be NULL. */
static void
add_word (FitFieldChoices *self, const char *text, const FitFieldChoice *choice)
{
  g_autofree char *key = text != NULL ? fit_text_key (text) : NULL;

  if (key == NULL || *key == '\0')
    return;
  if (!g_hash_table_contains (self->by_word, key))
    g_hash_table_insert (self->by_word, g_strdup (key), g_ptr_array_new ());
  g_ptr_array_add (g_hash_table_lookup (self->by_word, key), (gpointer) choice);
}

/* Toilets and basins each have a “Mounting”, and one column serves both. */
static gboolean
shares_label (const FitField *field, const GPtrArray *fields)
{
  const FitLanguage *english = fit_language_find ("en");

  for (guint i = 0; field->definition != NULL && field->fact == NULL && i < fields->len; i++)
    {
      const FitField *other = fields->pdata[i];

      if (other != field && other->definition != NULL && other->fact == NULL &&
          other->spec.type == field->spec.type && other->spec.kind == field->spec.kind &&
          (other->definition->set->kind != field->definition->set->kind ||
           other->definition->set->family != field->definition->set->family) &&
          g_str_equal (fit_field_get_label (other, english), fit_field_get_label (field, english)))
        return TRUE;
    }
  return FALSE;
}

static gboolean
is_guessed (const FitField *field)
{
  /* A supplier's “Name” or “Size” is not the one that the model has under that word. */
  return !fit_field_is_exporters (field) &&
         fit_heading_words_get_about (field->spec.concept_name) != FIT_ABOUT_KEY &&
         fit_heading_words_get_about (field->key) != FIT_ABOUT_KEY;
}

static void
add_field (FitFieldChoices *self, const FitField *field, const GPtrArray *fields)
{
  gboolean is_shared = shares_label (field, fields);
  g_autofree char *name = fit_field_get_lookup_name (field);
  const FitFieldChoice *choice =
      add_choice (self, is_shared ? fit_field_get_label (field, fit_language_find ("en")) : name,
                  fit_field_get_label (field, NULL),
                  is_shared || field->fact != NULL ? NULL : field->set_name, field);

  if (!is_guessed (field))
    return;
  add_word (self, field->fact != NULL ? name : field->spec.concept_name, choice);
  add_word (self, field->name, choice);
  for (const FitLanguage *const *language = fit_language_list (); *language != NULL; language++)
    {
      add_word (self, fit_field_get_label (field, *language), choice);
      add_word (self, fit_label_standard_term (field->spec.concept_name, NULL, *language), choice);
    }
}

static const GArray *
find_aliases (const FitFieldChoice *choice)
{
  const char *concept_name = choice->field != NULL ? choice->field->spec.concept_name : NULL;

  return concept_name != NULL ? fit_aliases_find (concept_name) : NULL;
}

FitFieldChoices *
fit_field_choices_new (FitDocument *document, GCancellable *cancellable, GError **error)
{
  FitFieldNames *field_names = fit_field_names_new (document, cancellable, error);
  g_autoptr (GPtrArray) fields = NULL;
  FitFieldChoices *self;

  if (field_names == NULL)
    return NULL;
  fields = fit_field_names_list_shown (field_names);
  self = g_new (FitFieldChoices, 1);
  *self = (FitFieldChoices){ field_names, g_ptr_array_new_with_free_func (choice_free),
                             g_hash_table_new (g_str_hash, g_str_equal),
                             g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                                    (GDestroyNotify) g_ptr_array_unref) };
  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];

      add_field (self, field, fields);
      if (fit_field_is_attribute (field, FIT_ATTRIBUTE_TAG))
        add_choice (self, FIT_KEY_ROOM, _ ("Room"), NULL, NULL);
    }
  for (guint i = 0; i < self->choices->len; i++)
    {
      const GArray *aliases = find_aliases (self->choices->pdata[i]);

      for (guint a = 0; aliases != NULL && a < aliases->len; a++)
        add_word (self, g_array_index (aliases, FitAlias, a).key, self->choices->pdata[i]);
    }
  return self;
}

void
fit_field_choices_free (FitFieldChoices *self)
{
  g_hash_table_unref (self->by_word);
  g_hash_table_unref (self->by_name);
  g_ptr_array_unref (self->choices);
  fit_field_names_free (self->field_names);
  g_free (self);
}

const GPtrArray *
fit_field_choices_list (const FitFieldChoices *self)
{
  return self->choices;
}

/* The listed choice of which @name is only another spelling, or a label. */
static const FitFieldChoice *
find_respelt (const FitFieldChoices *self, const char *name, const FitHeading *heading)
{
  g_autofree char *own = NULL;

  if (heading->kind == FIT_HEADING_KEY || heading->field == NULL)
    return NULL;
  own = fit_field_get_lookup_name (heading->field);
  return g_hash_table_size (heading->field_keys) == 1 || g_ascii_strcasecmp (own, name) == 0
             ? g_hash_table_lookup (self->by_name, own)
             : NULL;
}

const FitFieldChoice *
fit_field_choices_find (FitFieldChoices *self, const char *name)
{
  const FitFieldChoice *choice = g_hash_table_lookup (self->by_name, name);
  g_autoptr (FitHeading) heading =
      choice == NULL ? fit_heading_new_for_field (0, name, name, NULL, self->field_names) : NULL;

  if (heading == NULL)
    return choice;
  choice = find_respelt (self, name, heading);
  return choice != NULL ? choice : add_choice (self, name, name, NULL, heading->field);
}

gboolean
fit_field_choices_have_name (const FitFieldChoices *self, const char *name)
{
  return fit_field_names_find_name (self->field_names, name) != NULL;
}

static gboolean
suits (const FitFieldChoice *choice, const FitFamily *family, gboolean is_for_types)
{
  const FitField *field = choice->field;
  const FitSetTemplate *set = field->definition != NULL ? field->definition->set : NULL;
  gboolean is_one_field = strchr (choice->name, '.') != NULL;

  if (is_for_types && set != NULL && set->is_for_occurrences)
    return FALSE;
  return set == NULL || !is_one_field || family == NULL || set->family == NULL ||
         set->family == family;
}

/* IFC2X3 has no air flow rate, but Revit writes one of its own. */
static const FitFieldChoice *
find_exporters_measure (const FitFieldChoices *self, const char *concept_name)
{
  const GArray *aliases = fit_aliases_find (concept_name);

  for (guint i = 0; aliases != NULL && i < self->choices->len; i++)
    {
      const FitFieldChoice *choice = self->choices->pdata[i];
      g_autofree char *key = NULL;

      if (choice->field == NULL || !fit_field_is_exporters (choice->field) ||
          choice->field->spec.type->quantity == NULL)
        continue;
      key = fit_text_key (choice->field->name);
      for (guint a = 0; a < aliases->len; a++)
        if (g_str_equal (g_array_index (aliases, FitAlias, a).key, key))
          return choice;
    }
  return NULL;
}

static const FitFieldChoice *
find_by_word (const FitFieldChoices *self, const char *text, const FitFamily *family,
              gboolean is_for_types)
{
  /* Folded, the French for an article number is the standard's own field. */
  const char *name =
      g_ascii_strcasecmp (text, "Reference") != 0 ? fit_heading_words_find (text) : NULL;
  g_autofree char *key = fit_text_key (name != NULL ? name : text);
  const GPtrArray *choices = g_hash_table_lookup (self->by_word, key);

  for (guint i = 0; choices != NULL && i < choices->len; i++)
    if (suits (choices->pdata[i], family, is_for_types))
      return choices->pdata[i];
  return choices == NULL && name != NULL ? find_exporters_measure (self, name) : NULL;
}

FitFieldGuess
fit_field_choices_guess (FitFieldChoices *self, const char *heading, const FitFamily *family,
                         gboolean is_for_types)
{
  g_autoptr (FitHeading) read = fit_heading_new_from_text (heading, self->field_names);
  g_autofree char *stem = NULL;
  gboolean is_bracketed = FALSE;
  g_autofree char *rest = fit_heading_words_split_unit (heading, &stem, &is_bracketed);
  g_autofree char *unit = NULL;
  const FitFieldChoice *choice = NULL;

  /* "Set.Property" means just that, and so does a key in brackets. */
  if (read->kind == FIT_HEADING_KEY && read->field != NULL &&
      (strchr (read->key, '.') != NULL || (g_strcmp0 (read->key, rest) == 0 && is_bracketed)))
    choice = fit_field_choices_find (self, read->key);
  if (choice == NULL)
    choice = find_by_word (self, heading, family, is_for_types);
  if (choice != NULL || rest == NULL)
    return (FitFieldGuess){ choice, TRUE };
  choice = find_by_word (self, stem, family, is_for_types);
  unit = choice != NULL ? fit_field_choice_spell_unit (choice, rest) : NULL;
  return (FitFieldGuess){ unit != NULL || is_bracketed ? choice : NULL, unit != NULL };
}

gboolean
fit_field_choices_have_unit (const FitFieldChoices *self, const char *text)
{
  for (guint i = 0; i < self->choices->len; i++)
    {
      const FitField *field = ((FitFieldChoice *) self->choices->pdata[i])->field;

      if (field != NULL && fit_heading_unit_suits (&field->spec, text))
        return TRUE;
    }
  return FALSE;
}

GPtrArray *
fit_field_choice_list_units (const FitFieldChoice *self)
{
  GPtrArray *units = g_ptr_array_new ();
  const FitValueSpec *spec = self->field != NULL ? &self->field->spec : NULL;

  if (spec == NULL || spec->kind == FIT_VALUE_TABLE)
    return units;
  if (spec->is_period || spec->type->form == FIT_FORM_DURATION)
    for (gsize i = 0; i < G_N_ELEMENTS (periods); i++)
      g_ptr_array_add (units, (gpointer) periods[i]);
  else if (spec->type->quantity != NULL)
    for (guint i = 0; i < spec->type->quantity->units->len; i++)
      g_ptr_array_add (units,
                       (gpointer) ((FitUnit *) spec->type->quantity->units->pdata[i])->symbol);
  else if (fit_heading_unit_suits (spec, "%"))
    g_ptr_array_add (units, (gpointer) "%");
  return units;
}

static double
measure_period (const char *unit)
{
  g_autofree char *one = g_strconcat ("1 ", unit, NULL);
  FitPeriod period;

  return fit_period_parse (one, &period) ? fit_period_to_seconds (&period) : 0;
}

char *
fit_field_choice_spell_unit (const FitFieldChoice *self, const char *unit)
{
  const FitValueSpec *spec = self->field != NULL ? &self->field->spec : NULL;

  if (spec == NULL || spec->kind == FIT_VALUE_TABLE || !fit_heading_unit_suits (spec, unit))
    return NULL;
  if (spec->type->quantity != NULL && !spec->is_period)
    return g_strdup (fit_quantity_find_unit (spec->type->quantity, unit)->symbol);
  for (gsize i = 0; i < G_N_ELEMENTS (periods); i++)
    if (measure_period (unit) == measure_period (periods[i]))
      return g_strdup (periods[i]);
  return g_strdup (unit);
}

char *
fit_field_choice_guess_unit (const FitFieldChoice *self, const char *heading)
{
  const GArray *aliases = find_aliases (self);
  g_autofree char *key = fit_text_key (heading);
  g_autofree char *stem = NULL;
  gboolean is_bracketed = FALSE;
  g_autofree char *rest = fit_heading_words_split_unit (heading, &stem, &is_bracketed);
  char *unit = rest != NULL ? fit_field_choice_spell_unit (self, rest) : NULL;

  /* A key or a remark may follow the unit. */
  if (unit != NULL || is_bracketed)
    return unit != NULL ? unit : fit_field_choice_guess_unit (self, stem);
  for (guint i = 0; aliases != NULL && i < aliases->len; i++)
    if (g_array_index (aliases, FitAlias, i).unit != NULL &&
        g_str_equal (g_array_index (aliases, FitAlias, i).key, key))
      return fit_field_choice_spell_unit (self, g_array_index (aliases, FitAlias, i).unit);
  /* “Number of years” is part of the word. */
  return g_str_has_suffix (key, "年数") ? fit_field_choice_spell_unit (self, periods[0]) : NULL;
}

const char *
fit_field_choice_get_unit_label (const char *unit)
{
  return fit_pgettext ("unit of a column", unit);
}
