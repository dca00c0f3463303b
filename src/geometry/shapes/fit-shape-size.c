#include "geometry/shapes/fit-shape-size.h"

#include "base/fit-facts.h"
#include "model/edit/fit-edit.h"
#include "schema/fit-value-notation.h"

#define MILLIMETRE 0.001
#define TENTH_OF_INCH 0.00254

FitShapeSize
fit_shape_size_of (const FitMesh *mesh)
{
  FitVector size = fit_bounds_get_size (&mesh->bounds);

  return (FitShapeSize){ size.x, size.y, size.z, mesh->is_approximate };
}

/* As a data sheet would give it. */
static FitValue *
make_length (const FitDataType *type, double metres, FitUnitSystem units)
{
  double step = units == FIT_UNITS_US ? TENTH_OF_INCH : MILLIMETRE;
  FitValue *value = fit_value_new (FIT_VALUE_SINGLE);

  fit_value_append (value, &(FitScalar){ type, round (metres / step) * step, NULL, TRUE });
  return value;
}

/* A line does not break between a number and its unit. */
static void
append_length (GString *text, const char *between, const char *label, double metres,
               FitUnitSystem units)
{
  FitValueSpec spec = { FIT_VALUE_SINGLE, fit_data_type_find ("IfcLengthMeasure") };
  g_autoptr (FitValue) value = make_length (spec.type, metres, units);
  g_autofree char *number =
      fit_value_format (&spec, value, &(FitNotation){ .units = units, .rounded = TRUE });
  g_autoptr (GString) part = g_string_new (NULL);

  g_string_printf (part, "%s %s", label, number);
  g_string_replace (part, " ", "\u00a0", 0);
  g_string_append_printf (text, "%s%s", text->len > 0 ? between : "", part->str);
}

char *
fit_shape_size_describe (const FitShapeSize *self, FitUnitSystem units, const char *between)
{
  GString *text = g_string_new (NULL);

  append_length (text, between, C_ ("size", "Width"), self->width, units);
  append_length (text, between, C_ ("size", "Depth"), self->depth, units);
  append_length (text, between, C_ ("size", "Height"), self->height, units);
  if (self->is_approximate)
    g_string_append_printf (text, "%s%s", between, _ ("Approximate shape"));
  return g_string_free (text, FALSE);
}

/* The standard has no height. Its length runs from front to back, or along a bath, which leaves the
 * depth to be measured downwards. 0 for any other field. */
static double
suggest (const FitShapeSize *self, const FitForm *form, const FitField *field)
{
  gboolean lies_across =
      g_strcmp0 (fit_terminal_get_kind (form->terminal), "BATH") == 0 && self->width > self->depth;

  if (g_str_has_suffix (field->key, ".NominalLength"))
    return lies_across ? self->width : self->depth;
  if (g_str_has_suffix (field->key, ".NominalWidth"))
    return lies_across ? self->depth : self->width;
  return g_str_has_suffix (field->key, ".NominalDepth") ? self->height : 0;
}

static GPtrArray *
list_wanting (const FitShapeSize *self, const FitForm *form)
{
  GPtrArray *fields = g_ptr_array_new ();

  for (guint i = 0; form->terminal->type == NULL && i < form->sections->len; i++)
    {
      const FitSection *section = form->sections->pdata[i];

      for (guint j = 0; section->applies && j < section->fields->len; j++)
        {
          FitField *field = section->fields->pdata[j];

          if (field->definition != NULL && !fit_field_is_filled (field) &&
              suggest (self, form, field) >= TENTH_OF_INCH)
            g_ptr_array_add (fields, field);
        }
    }
  return fields;
}

char *
fit_shape_size_describe_offer (const FitShapeSize *self, const FitForm *form, FitUnitSystem units)
{
  g_autoptr (GPtrArray) fields = list_wanting (self, form);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < fields->len; i++)
    append_length (text, FIT_FACTS_SEPARATOR, fit_field_get_label (fields->pdata[i], NULL),
                   suggest (self, form, fields->pdata[i]), units);
  return g_string_free (text, fields->len == 0);
}

gboolean
fit_shape_size_accept_offer (const FitShapeSize *self, FitDocument *document, FitTerminal *terminal,
                             FitUnitSystem units, char **first_key, GError **error)
{
  g_autoptr (FitForm) form = fit_form_new (document, terminal);
  g_autoptr (GPtrArray) fields = list_wanting (self, form);
  gboolean works = TRUE;

  if (first_key != NULL)
    *first_key = fields->len > 0 ? g_strdup (((FitField *) fields->pdata[0])->key) : NULL;
  fit_document_begin (document);
  for (guint i = 0; works && i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];
      g_autoptr (FitValue) value =
          make_length (field->spec.type, suggest (self, form, field), units);

      works = fit_edit_set (document, terminal, field, value, error);
    }
  return fit_document_end (document, works, error);
}
