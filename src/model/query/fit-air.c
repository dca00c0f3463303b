#include "model/query/fit-air.h"

#include <string.h>

#include "base/fit-text.h"
#include "ifc/fit-aliases.h"
#include "ifc/fit-systems.h"
#include "schema/fit-data-file.h"
#include "schema/fit-name-words.h"

#define FLOW_MEASURE "IfcVolumetricFlowRateMeasure"
/* Where a flow goes in IFC2X3, which has no field for it. Only the standard may use Pset_. */
#define STAND_IN_SET "AirTerminalOccurrence"
#define STAND_IN_NAME "AirFlowRate"

/* What one source says: a bit for each FitAirDirection that it names. */
typedef guint Clues;

typedef struct
{
  char *text; /* as FitNameWords has it */
  FitAirDirection direction;
  gboolean is_for_systems;
} Word;

static const struct
{
  const char *name;
  const char *label;
} directions[FIT_N_AIR_DIRECTIONS] = {
  [FIT_AIR_SUPPLY] = { "supply", NC_ ("air", "Supply") },
  [FIT_AIR_EXTRACT] = { "extract", NC_ ("air", "Extract") },
};

static const struct
{
  const char *choice;
  FitAirDirection direction;
} flow_types[] = {
  { "SUPPLYAIR", FIT_AIR_SUPPLY },
  { "RETURNAIR", FIT_AIR_EXTRACT },
  { "EXHAUSTAIR", FIT_AIR_EXTRACT },
  { "OTHER", FIT_AIR_UNKNOWN },
};

const char *
fit_air_direction_get_name (FitAirDirection direction)
{
  return directions[direction].name;
}

const char *
fit_air_direction_get_label (FitAirDirection direction)
{
  return direction != FIT_AIR_UNKNOWN ? fit_language_translate (fit_language_get_current (), "air",
                                                                directions[direction].label)
                                      : "";
}

gboolean
fit_air_is_terminal (const FitTerminal *terminal)
{
  return terminal->family != NULL && g_str_equal (terminal->family->name, "air");
}

/* Of FitField: those that go by an alias of @concept_name and are of @quantity, or are text if that
 * is NULL. The likeliest come first. */
static GPtrArray *
list_aliased (FitRow *row, const char *concept_name, const FitQuantity *quantity)
{
  g_autoptr (GPtrArray) fields = fit_form_list_properties (fit_row_get_form (row));
  g_autoptr (GPtrArray) keys = g_ptr_array_new_with_free_func (g_free);
  const GArray *aliases = fit_aliases_find (concept_name);
  GPtrArray *aliased = g_ptr_array_new ();

  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];
      gboolean may_be = !fit_field_is_built_in (field) && field->spec.type->quantity == quantity &&
                        (quantity == NULL || field->spec.kind == FIT_VALUE_SINGLE) &&
                        (field->names == NULL || field->names->is_well_known);

      g_ptr_array_add (keys,
                       may_be ? fit_text_key (field->path[g_strv_length (field->path) - 1]) : NULL);
    }
  for (guint a = 0; a < aliases->len; a++)
    for (guint i = 0; i < fields->len; i++)
      if (keys->pdata[i] != NULL &&
          g_str_equal (keys->pdata[i], g_array_index (aliases, FitAlias, a).key))
        g_ptr_array_add (aliased, fields->pdata[i]);
  return aliased;
}

static gpointer
make_stand_in (gpointer unused)
{
  return fit_field_new (FIT_FIELD_PROPERTY, STAND_IN_SET, (const char *[]){ STAND_IN_NAME, NULL },
                        &(FitValueSpec){ FIT_VALUE_SINGLE, fit_data_type_find (FLOW_MEASURE) });
}

static gboolean
has_flow (const FitField *field)
{
  return field != NULL && fit_field_is_filled (field) &&
         (field->irregularities & FIT_IRREGULAR_VALUE) == 0 &&
         field->spec.type->quantity == fit_data_type_find (FLOW_MEASURE)->quantity;
}

const FitField *
fit_air_find_flow (FitRow *row)
{
  static GOnce stand_in = G_ONCE_INIT;
  g_autoptr (GPtrArray) aliased = NULL;
  const FitField *home;

  if (!fit_air_is_terminal (row->terminal) || row->terminal->role == FIT_ROLE_TYPE)
    return NULL;
  home = fit_row_find (row, FIT_KEY_AIR_FLOW_RATE);
  if (has_flow (home))
    return home;
  aliased = list_aliased (row, FIT_KEY_AIR_FLOW_RATE, fit_data_type_find (FLOW_MEASURE)->quantity);
  for (guint i = 0; home == NULL && i < aliased->len; i++)
    if (g_str_equal (((FitField *) aliased->pdata[i])->set_name, STAND_IN_SET))
      home = aliased->pdata[i];
  /* Exporters write 0 for a flow that nobody has entered. */
  for (guint i = 0; !has_flow (home) && i < aliased->len; i++)
    if (has_flow (aliased->pdata[i]) &&
        ((FitField *) aliased->pdata[i])->value->items[0].number != 0)
      return aliased->pdata[i];
  return home != NULL ? home : g_once (&stand_in, make_stand_in, NULL);
}

static void
add_words (char **cells, gpointer words)
{
  for (char *rest = cells[2]; rest != NULL;)
    {
      const char *spelling = strsep (&rest, ",");
      FitNameWords read;
      Word word = { NULL, g_str_equal (cells[0], "supply") ? FIT_AIR_SUPPLY : FIT_AIR_EXTRACT,
                    g_str_equal (cells[1], "system") };

      fit_name_words_read (&read, spelling);
      word.text = g_strdup (g_str_has_suffix (spelling, "*") ? g_strstrip (read.text) : read.text);
      g_array_append_val (words, word);
    }
}

static gpointer
load_words (gpointer unused)
{
  GArray *words = g_array_new (FALSE, FALSE, sizeof (Word));

  fit_data_file_read_rows ("air-words.tsv", 3, add_words, words);
  return words;
}

/* @name may be NULL. */
static Clues
read_words (const char *name, gboolean is_of_system)
{
  static GOnce once = G_ONCE_INIT;
  const GArray *words = g_once (&once, load_words, NULL);
  Clues clues = 0;

  while (name != NULL)
    {
      FitNameWords read;

      name = fit_name_words_read (&read, name);
      for (guint i = 0; i < words->len; i++)
        {
          const Word *word = &g_array_index (words, Word, i);

          if ((is_of_system || !word->is_for_systems) && strstr (read.text, word->text) != NULL)
            clues |= 1U << word->direction;
        }
    }
  return clues;
}

static Clues
read_texts (const FitField *field, Clues (*read) (const char *text))
{
  Clues clues = 0;

  for (guint i = 0; field != NULL && fit_field_is_filled (field) && i < field->value->n_items; i++)
    clues |= read (field->value->items[i].text);
  return clues;
}

static Clues
read_system_words (const char *text)
{
  return read_words (text, TRUE);
}

static Clues
read_choice (const char *text)
{
  for (gsize i = 0; i < G_N_ELEMENTS (flow_types); i++)
    if (g_strcmp0 (flow_types[i].choice, text) == 0)
      return 1U << flow_types[i].direction;
  return read_system_words (text);
}

static Clues
ask_flow_type (FitRow *row)
{
  return read_texts (fit_row_find (row, FIT_KEY_AIR_FLOW_TYPE), read_choice);
}

static Clues
ask_exporter (FitRow *row)
{
  g_autoptr (GPtrArray) aliased = list_aliased (row, FIT_KEY_AIR_FLOW_TYPE, NULL);
  Clues clues = 0;

  for (guint i = 0; clues == 0 && i < aliased->len; i++)
    clues = read_texts (aliased->pdata[i], read_choice);
  return clues;
}

typedef struct
{
  FitRecords *records;
  Clues clues;
} SystemSurvey;

/* Thousands of terminals share a system, and no edit changes one. */
static void
ask_system (const char *name, guint64 relationship, gpointer data)
{
  SystemSurvey *survey = data;
  FitRecords *records = survey->records;
  GHashTable *cache = fit_records_obtain_cache (records, "system-directions", FALSE, NULL);
  gpointer clues;

  if (!g_hash_table_lookup_extended (cache, FIT_STEP_ID_KEY (relationship), NULL, &clues))
    {
      g_autoptr (FitStepRecord) assignment = fit_records_get (records, relationship);
      g_autoptr (FitStepRecord) system =
          fit_records_get (records, fit_records_get_id (records, assignment, "RelatingGroup"));
      g_autofree char *type = fit_records_dup_enumeration (records, system, "PredefinedType");
      g_autofree char *type_name = fit_records_dup_text (records, system, "ObjectType");
      const char *texts[] = { name, type_name, type };

      clues = NULL;
      for (gsize i = 0; clues == NULL && i < G_N_ELEMENTS (texts); i++)
        clues = GUINT_TO_POINTER (read_system_words (texts[i]));
      g_hash_table_insert (cache, FIT_STEP_ID_KEY (relationship), clues);
    }
  survey->clues |= GPOINTER_TO_UINT (clues);
}

static Clues
ask_systems (FitRow *row)
{
  SystemSurvey survey = { fit_document_get_records (row->document) };

  if (fit_document_has_systems (row->document))
    fit_systems_visit (survey.records, row->terminal->record, ask_system, &survey);
  return survey.clues;
}

static Clues
ask_name (FitRow *row)
{
  return read_words (row->terminal->name, FALSE);
}

static Clues
ask_type_name (FitRow *row)
{
  return row->terminal->type != NULL ? read_words (row->terminal->type->name, FALSE) : 0;
}

FitAirDirection
fit_air_find_direction (FitRow *row)
{
  /* The surest first. The first that says anything decides, even if that is "both". */
  static Clues (*const sources[]) (FitRow *) = { ask_flow_type, ask_systems, ask_exporter, ask_name,
                                                 ask_type_name };
  Clues clues = 0;

  for (gsize i = 0; fit_air_is_terminal (row->terminal) && clues == 0 && i < G_N_ELEMENTS (sources);
       i++)
    clues = sources[i](row);
  if (clues == 1U << FIT_AIR_SUPPLY)
    return FIT_AIR_SUPPLY;
  return clues == 1U << FIT_AIR_EXTRACT ? FIT_AIR_EXTRACT : FIT_AIR_UNKNOWN;
}
