% Plots the channel that a dump shows. It runs in MATLAB and in Octave.
%
%   otfs loopback --channel eva --speed 500 --seconds 0.2 --dump dump.mat
%   plot_channel                  % or first: dump_file = 'other.mat';

if ~exist('dump_file', 'var')
    dump_file = 'dump.mat';
end
dump = load(dump_file, 'h', 'y', 'ok', 'spacing_hz');

% With several antennas or users, h is [frames, antennas, layers, N, L+1]: take the first link.
h = double(dump.h);
if ndims(h) > 3
    h = permute(h(:, 1, 1, :, :), [1 4 5 2 3]);
end
[frames, N, delay_bins] = size(h);
M = size(dump.y, ndims(dump.y));

delay_us = 1e6 * (0:delay_bins - 1) / (M * dump.spacing_hz);
doppler_hz = ((0:N - 1) - floor(N / 2)) * dump.spacing_hz / N;
tap_power = abs(h) .^ 2;
first_frame_db = 10 * log10(fftshift(reshape(tap_power(1, :, :), N, delay_bins), 1) + eps);
over_time_db = 10 * log10(reshape(sum(tap_power, 2), frames, delay_bins) + eps);

subplot(1, 2, 1);
imagesc(delay_us, doppler_hz, first_frame_db, max(first_frame_db(:)) + [-40 0]);
axis xy;
xlabel('Delay (us)');
ylabel('Doppler shift (Hz)');
title('The first frame (dB)');
colorbar;

subplot(1, 2, 2);
imagesc(delay_us, 1:frames, over_time_db, max(over_time_db(:)) + [-40 0]);
axis xy;
xlabel('Delay (us)');
ylabel('Frame');
title(sprintf('%d of %d frames decoded (dB)', nnz(dump.ok(:, 1)), frames));
colorbar;
