from multiplets import tensor


def test_a_fixed_nc_decides_zero_past_the_limit_on_lines():
    eleven = tensor("*".join(f"f({k},x{k},x{(k + 1) % 11})" for k in range(11)), nc=3)
    assert not eleven.is_zero()
    # At Nc = 2, any two generators anticommute to a multiple of the identity.
    rest = ",".join(map(str, range(3, 14)))
    sides = f"Tr(1,2,{rest}) + Tr(2,1,{rest})", f"Tr(1,2)*Tr({rest})"
    assert [tensor(sides[0], nc) == tensor(sides[1], nc) for nc in (2, 3)] == [True, False]
    assert tensor(f"{sides[0]} - I*{sides[1]}", 2) != 0
