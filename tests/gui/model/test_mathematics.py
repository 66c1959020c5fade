import copy
import pickle

import pytest

from ksisp_gui.model import MathText, latex_of, typeset


@pytest.mark.parametrize(
    ("typed", "plain", "source"),
    [
        ("$v_1$", "v₁", "$v_1$"),
        ("$x_{in}$", "xᵢₙ", "$x_{in}$"),
        ("copy $G_i$ & 50%", "copy Gᵢ & 50%", r"copy $G_i$ \& 50\%"),
        (r"$\alpha'$", "α′", r"$\alpha'$"),
        (r"$\frac{W+1}2$", "(W+1)/2", r"$\frac{W+1}{2}$"),
        (r"$π ≤ x_\text{b_c}$", "π≤x_(b_c)", r"$\pi\leq x_{\text{b\_c}}$"),
        (r"$\hat a^2 \in \mathbb R$", "â²∈ℝ", r"$\hat{a}^2\in\mathbb{R}$"),
        (r"$a$ $\input{b}$", r"a $\input{b}$", r"$a$ \${\textbackslash}input\{b\}\$"),
    ],
)
def test_mathematics_has_a_plain_form_and_its_latex(typed, plain, source):
    text = typeset(typed)
    assert (str(text), text.source, latex_of(text)) == (plain, typed, source)


@pytest.mark.parametrize(
    "typed",
    [
        *("$5 to $10", "$5-$10", "5$ or 6$", "$", "$$", "$$a$$", r"\$a$", "a_b", "${}$", "$a\nb$"),
        *(r"$\input{a}$", r"$\write18{a}$", r"$\def\a{b}$", r"$\csname a\endcsname$", "$^^5cinput$", "$a^^41$"),
        *("$a%$", "$#1$", "$a&b$", r"$a\\b$", "${a$", "$a}$", "$a}{b$", r"$\text{\input a}$", r"$\text{a$"),
        *("$a_1_2$", "$a_$", r"$\frac a$", r"$\sqrt[3]x$", r"$\mathbb 1$", "$Юг$", r"$\text{Юг}$"),
        "$" + "{" * 50 + "a" + "}" * 50 + "$",
        "$" + r"\hat" * 50 + " a$",
    ],
)
def test_anything_else_stays_text(typed):
    assert typeset(typed) == typed and not isinstance(typeset(typed), MathText)
    assert "$" not in latex_of(typed).replace(r"\$", "")


def test_a_formula_is_not_taken_for_its_plain_form_and_survives_adding_and_copying():
    text = typeset("$v_1$")
    assert len({text, typeset("$v_1$"), "v₁", "$v_1$", typeset(r"$\mathrm v_1$")}) == 4 and text != "v₁"
    assert "at " + text + " (from)" == typeset("at $v_1$ (from)") and f"{text}!" == "v₁!"
    assert copy.deepcopy(text) == pickle.loads(pickle.dumps(text)) == text
